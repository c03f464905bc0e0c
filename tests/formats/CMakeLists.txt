gallai_c_test(formats_mutations SOURCES test_mutations.c any_input.c LIBRARIES gallai_formats)

# For ci/fuzz, which also instruments the libraries.
if(CMAKE_C_COMPILER_ID STREQUAL Clang)
  set(fuzzers degrees edges mtx metis)
  set(formats DEGREES EDGES MATRIX_MARKET METIS)
  foreach(name format IN ZIP_LISTS fuzzers formats)
    add_executable(fuzz_${name} EXCLUDE_FROM_ALL fuzz_reader.c any_input.c)
    target_compile_definitions(fuzz_${name} PRIVATE FUZZED_FORMAT=INPUT_${format})
    target_link_libraries(fuzz_${name} PRIVATE gallai_formats)
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  endforeach()
endif()
