# From 0.8 on the target has a namespace, and the bare name would link any library so called.
if(TARGET yaml-cpp::yaml-cpp)
  slabflux_module(text yaml-cpp::yaml-cpp)
else()
  slabflux_module(text yaml-cpp)
endif()
