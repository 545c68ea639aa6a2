cimport cython

@cython.final
cdef class _Subtree:
    cdef tuple core, waiting, before, behind

    cdef become(self, tuple core)
    cdef put_under(self, first, last, list chords)
    cdef take_in(self, _Subtree younger, list chords)

@cython.locals(part=tuple, ends=tuple)
cdef tuple _chain(list chords, tuple parts)
@cython.locals(
    vertex="int[::1]", twin="int[::1]", degree="int[::1]", first_corner="int[::1]", seen="int[::1]",
    root=int, step=int, corner=int, v=int, subtree=_Subtree, elder=_Subtree,
)
cpdef tri_conn_tree(faces)
