# Conda's compiler must get conda's libraries, but CMake would look among the system's first.
# An environment that is merely active, while the system's compiler is used, is left alone.
if(NOT "$ENV{CONDA_PREFIX}" STREQUAL "")
  file(REAL_PATH "$ENV{CONDA_PREFIX}" conda_prefix)
  file(REAL_PATH "${CMAKE_CXX_COMPILER}" compiler)
  cmake_path(IS_PREFIX conda_prefix "${compiler}" compiler_is_condas)
  if(compiler_is_condas)
    list(APPEND CMAKE_PREFIX_PATH "$ENV{CONDA_PREFIX}")
  endif()
endif()
