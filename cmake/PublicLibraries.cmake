# The libraries that users link.
add_library(gallai_shared SHARED $<TARGET_OBJECTS:gallai_objects>)
target_link_libraries(gallai_shared PRIVATE OpenMP::OpenMP_C m)
target_include_directories(gallai_shared INTERFACE
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
set_target_properties(gallai_shared PROPERTIES OUTPUT_NAME gallai EXPORT_NAME gallai
                                               VERSION ${PROJECT_VERSION} SOVERSION 0)
add_library(Gallai::gallai ALIAS gallai_shared)
