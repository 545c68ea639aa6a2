cimport cython

@cython.final
cdef class Network:
    cdef int n, entry, arcs, searches, reached
    cdef readonly long long steps
    cdef int[::1] following, head, first, is_sink, seen, via, queue
    cdef double[::1] room

    @cython.locals(a=int)
    cdef _join(self, int p, int q, double forth, double back)
    @cython.locals(few=int, i=int, j=int, v=int)
    cpdef list thin_cuts(self, list order, int k, double least)
    cpdef cut_between(self, int u, int v, double least)
    @cython.locals(flow=double, push=double, sink=int, p=int, a=int, i=int, changes=list)
    cdef _cut_from(self, int source, double least)
    @cython.locals(done=int, a=int, q=int)
    cdef int _search(self, int source) except -2
