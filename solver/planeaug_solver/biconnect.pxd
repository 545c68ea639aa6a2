cimport cython

@cython.locals(starts=list, ends=list, links=list, f=int, start=int, stop=int, end=int)
cpdef biconnect(rotation)
