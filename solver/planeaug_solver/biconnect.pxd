cimport cython

from .leaf_matching cimport Word, tree_conn

@cython.locals(walks=Word, starts=list, ends=list, chords=list, f=int, start=int, stop=int, end=int)
cpdef biconnect(rotation)
