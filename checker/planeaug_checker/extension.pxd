cimport cython

from .embedding cimport Embedding

@cython.locals(first="int[::1]", neighbour="int[::1]", end=int, v=int)
cpdef new_neighbours(int n, int[::1] ends)
@cython.locals(first="int[::1]", tail="int[::1]", seen_at="int[::1]", v=int, dart=int)
cpdef not_simple(Embedding old, rings)
@cython.locals(first="int[::1]", first_new="int[::1]", v=int)
cpdef wrong_degree(Embedding old, rings, added)
@cython.locals(
    first="int[::1]", tail="int[::1]", first_new="int[::1]", neighbour="int[::1]",
    new_at="int[::1]", kept="int[::1]", v=int, i=int, dart=int, count=int, shift=int,
)
cpdef changed_embedding(Embedding old, rings, added)
