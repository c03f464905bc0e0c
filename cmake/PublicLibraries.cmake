# The libraries that users link: Gallai::gallai (shared) and Gallai::gallai_static.
add_library(gallai_shared SHARED $<TARGET_OBJECTS:gallai_objects>)
target_link_libraries(gallai_shared PRIVATE OpenMP::OpenMP_C m)
set(version_script ${PROJECT_SOURCE_DIR}/packaging/libgallai.map)
target_link_options(gallai_shared PRIVATE LINKER:--version-script=${version_script})
set_target_properties(gallai_shared PROPERTIES EXPORT_NAME gallai LINK_DEPENDS ${version_script}
                                               VERSION ${PROJECT_VERSION} SOVERSION 0)

# Hidden visibility means nothing in an archive, where a name such as eg_seq could clash with one of
# the user's. So the objects are joined into one, whose other symbols can then be made local.
set(joined ${CMAKE_CURRENT_BINARY_DIR}/gallai.o)
set(join_options -r -nostdlib)
if(CMAKE_C_COMPILER_ID STREQUAL GNU)
  list(APPEND join_options -flinker-output=nolto-rel) # machine code even from -flto objects
endif()
add_custom_command(OUTPUT ${joined}
  COMMAND ${CMAKE_C_COMPILER} ${join_options} -o ${joined} $<TARGET_OBJECTS:gallai_objects>
  COMMAND ${CMAKE_OBJCOPY} --wildcard --keep-global-symbol=gallai_* ${joined}
  COMMAND ${CMAKE_OBJCOPY} --localize-hidden ${joined}
  DEPENDS gallai_objects $<TARGET_OBJECTS:gallai_objects> COMMAND_EXPAND_LISTS VERBATIM)
add_library(gallai_static STATIC ${joined})
set_target_properties(gallai_static PROPERTIES LINKER_LANGUAGE C)

# The OpenMP runtime that the objects were compiled for, whichever compiler the user links with.
set(runtime ${OpenMP_C_LIB_NAMES} m)
list(TRANSFORM runtime PREPEND -l)
if(OpenMP_omp_LIBRARY)
  cmake_path(GET OpenMP_omp_LIBRARY PARENT_PATH folder)
  list(PREPEND runtime -L${folder})
endif()
target_link_libraries(gallai_static INTERFACE ${runtime})

foreach(library IN ITEMS gallai_shared gallai_static)
  set_target_properties(${library} PROPERTIES OUTPUT_NAME gallai)
  target_include_directories(${library} INTERFACE
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
endforeach()
add_library(Gallai::gallai ALIAS gallai_shared)
add_library(Gallai::gallai_static ALIAS gallai_static)
