"""Finds the literals that are true in every model.  Usage: python3 backbone.py DIR/libactorsat.so"""
import ctypes
import sys

library = ctypes.CDLL(sys.argv[1])
library.ipasir_init.restype = ctypes.c_void_p
solver = ctypes.c_void_p(library.ipasir_init())

for clause in [1, 2], [1, -2], [-1, -3], [2, 4]:
    for literal in *clause, 0:
        library.ipasir_add(solver, literal)

assert library.ipasir_solve(solver) == 10
for literal in [library.ipasir_val(solver, variable) for variable in (1, 2, 3, 4)]:
    library.ipasir_assume(solver, -literal)
    if library.ipasir_solve(solver) == 20:
        print(literal, "is in every model")
library.ipasir_release(solver)
