cimport cython

cpdef unset(Py_ssize_t length)

@cython.locals(entries="long long")
cpdef entries_in(list rows)

@cython.locals(first="int[::1]", items="int[::1]", row=size_t, count=size_t, i=size_t)
cpdef flattened(list rows, entries, int n)

@cython.final
cdef class Embedding:
    cdef readonly int n, darts, faces
    cdef readonly int[::1] first, tail, twin, face, tour, start

    @cython.locals(
        first="int[::1]", tail="int[::1]", twin="int[::1]", place="int[::1]", free="int[::1]",
        leaving="int[::1]", head="int[::1]", arriving="int[::1]", v=int, dart=int, i=int,
    )
    cdef _pair_darts(self)
    @cython.locals(face="int[::1]", tour="int[::1]", following="int[::1]", dart=int, origin=int)
    cdef _trace_faces(self)
    cpdef int degree(self, int v) except? -1
    @cython.locals(dart=int)
    cpdef list ring(self, int v)
    @cython.locals(v=int, dart=int)
    cpdef list rings(self)
    @cython.locals(i=int)
    cpdef list walk(self, int f)
    cpdef tuple ends(self, int dart)
    cpdef int head(self, int dart) except? -1
    cpdef int after(self, int dart) except? -1
    @cython.locals(dart=int)
    cpdef int dart(self, int u, int v) except? -2
    @cython.locals(parent="int[::1]", queue="int[::1]", root=int, dart=int)
    cpdef forest(self)
