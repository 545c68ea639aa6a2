cimport cython

@cython.final
cdef class Word:
    cdef int[::1] letters, visits, rank, total

    @cython.locals(i=int)
    cpdef int first_repeated(self, int start, int stop) except? -1
    @cython.locals(step=int, i=int, rank=int)
    cpdef bracket_tree(self, int start, int stop)

@cython.locals(seen=int, node=int, count=int, total=int, i=int, _=int)
cdef tuple find_centre(list children, int leaves)
@cython.locals(
    p=int, leaf=int, spare=int, branch=int, size=int, _=int,
    sizes=list, hanging=list,
)
cpdef list tree_conn(list children, list leaves, list must_not_separate=*)
@cython.locals(
    groups=int, points=int, count=int, group=int, survivor=int, left=int, right=int,
    half=int, own=int, offset=int, point=int,
)
cpdef list match_groups(list circle, list sizes)
