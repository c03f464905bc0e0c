# Writes the git revision of SOURCE to the header OUTPUT. Outside a checkout it is "unknown".
set(commit unknown)
set(commit_time "")
set(dirty 0)
if(EXISTS ${SOURCE}/.git)
  execute_process(COMMAND git -C ${SOURCE} log -1 --no-show-signature --format=%H\;%cI
                  OUTPUT_VARIABLE head OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  if(head MATCHES "^([0-9a-f]+).?;(.*)$")
    set(commit ${CMAKE_MATCH_1})
    set(commit_time ${CMAKE_MATCH_2})
    # Publishing one sweep rewrites these, which must not mark the next as built from other code.
    execute_process(COMMAND git --no-optional-locks -C ${SOURCE} status --porcelain
                            --untracked-files=no -- . :!README.md :!docs :!results
                    OUTPUT_VARIABLE changes ERROR_QUIET)
    if(changes)
      set(dirty 1)
    endif()
  endif()
endif()
file(CONFIGURE OUTPUT ${OUTPUT} CONTENT [[
#define REVISION_COMMIT "@commit@"
#define REVISION_TIME "@commit_time@"
#define REVISION_DIRTY @dirty@
]])
