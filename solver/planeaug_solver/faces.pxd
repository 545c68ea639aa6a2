cimport cython

cpdef zeros(Py_ssize_t length)
@cython.locals(darts=Py_ssize_t)
cdef _count(rotation, int[::1] degree)
@cython.locals(
    first="int[::1]", head="int[::1]", low="int[::1]", high="int[::1]",
    reverse="int[::1]", successor="int[::1]", corner_of="int[::1]",
    n=int, darts=int, u=int, v=int, dart=int, back=int, origin=int, corner=int,
)
cdef list _trace(rotation, int[::1] vertex, int[::1] slot, int[::1] twin)
@cython.locals(
    corner="int[::1]", first="int[::1]", place="int[::1]", turn="int[::1]", neighbour="int[::1]",
    drawn=list, ring=list, ends=int, end=int, one=int, other=int, u=int, v=int, i=int,
    before=int, done=int,
)
cdef _draw(rotation, int[::1] vertex, int[::1] slot, chords)
