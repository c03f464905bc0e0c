if(TARGET gallai_harness)
  gallai_python_test(fetch test_fetch.py)
  gallai_python_test(fetch_published test_fetch_published.py)
endif()
