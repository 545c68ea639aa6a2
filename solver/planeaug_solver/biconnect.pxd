cimport cython

from .treeconn cimport Word, tree_conn

@cython.locals(walks=Word, starts=list, ends=list, links=list, f=int, start=int, stop=int, end=int)
cpdef biconnect(rotation)
