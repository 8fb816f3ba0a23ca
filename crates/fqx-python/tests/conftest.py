import os

# On top of python-flint, SymPy 1.14 fails to factor over a prime of more than a word.
os.environ["SYMPY_GROUND_TYPES"] = "python"
