cimport cython

@cython.locals(
    vertex="int[::1]", twin="int[::1]", seen="int[::1]", start=int, stop=int, corner=int, count=int
)
cpdef is_bridgeless_outerplane(faces)
@cython.locals(vertex="int[::1]", twin="int[::1]", degree="int[::1]", start=int, stop=int, c=int)
cpdef rim_conn(faces)
@cython.locals(
    twin="int[::1]", across="int[::1]", rims="int[::1]", starts=list,
    start=int, stop=int, f=int, corner=int,
)
cdef _across_the_outer_walk(faces)
