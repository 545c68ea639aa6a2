cimport cython

from .embedding cimport Embedding

cdef long _half(long ends) except? -1
@cython.locals(v=int, missing=long)
cdef long _missing_degree(Embedding graph) except? -1
@cython.locals(
    f=int, i=int, dart=int, opening=int, previous=int,
    dead_ends=int, total=long, all_dead_ends=long, faces=int
)
cdef _bridge_bound(Embedding graph)
@cython.locals(count="int[::1]", f=int, i=int)
cdef _count_visits(Embedding graph, int[::1] vertex, int[::1] visits)
@cython.locals(
    vertex="int[::1]", visits="int[::1]", pieces=int, opening=int,
    f=int, i=int, v=int, hub=int, previous=int, end_blocks=int, need=long, total=long,
)
cdef _block_bound(plane, Embedding graph)
@cython.locals(last_in="int[::1]", f=int, i=int, vertices=int)
cdef _face_with_all_vertices(Embedding graph)
@cython.locals(f=int, i=int, dart=int, joints=int)
cdef _outerplane_bound(plane, Embedding graph, int outer_face, bint by_vertices)
