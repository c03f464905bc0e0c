gallai_python_test(packaging_package test_package.py LABELS slow)
gallai_python_test(packaging_minimal test_minimal.py LABELS slow)
gallai_python_test(packaging_manuals test_manuals.py)
