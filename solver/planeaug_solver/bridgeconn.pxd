cimport cython

@cython.locals(twin="int[::1]", starts=list, f=int)
cpdef pa_bridgeconn(rotation)
@cython.locals(previous=int, origin=int, step=int, dart=int, right=int, held=int)
cdef face_conn(int[::1] twin, int start, int stop, list chords)
cdef int _pendant_corner(int[::1] twin, int entry, int start, int length) except? -1
