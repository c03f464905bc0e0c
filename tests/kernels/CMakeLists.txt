add_library(kernel_test_support STATIC sequences.c replay.c)
target_link_libraries(kernel_test_support PUBLIC gallai_kernels)

gallai_c_test(kernel_replay SOURCES test_replay.c LIBRARIES kernel_test_support)
