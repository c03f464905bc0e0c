gallai_c_test(stats SOURCES test_stats.c LIBRARIES gallai_analysis LABELS threads)
set(resizing_tests stats)
if(TARGET PkgConfig::IGRAPH)
  gallai_c_test(stats_igraph SOURCES test_stats_igraph.c LIBRARIES gallai_analysis PkgConfig::IGRAPH)
  gallai_python_test(stats_paper test_stats_paper.py LABELS slow)
  list(APPEND resizing_tests stats_igraph)
endif()
# LLVM 14's libomp leaks when a team that it has kept shrinks and grows again.
set_property(TEST ${resizing_tests} APPEND PROPERTY ENVIRONMENT KMP_HOT_TEAMS_MAX_LEVEL=0)
