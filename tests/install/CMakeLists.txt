# A project outside evram, which links the installed library. scripts/package adds example.cpp, from docs/api.md.
cmake_minimum_required(VERSION 3.22)
project(outside CXX)
find_package(evram REQUIRED)
foreach(program example released)
  add_executable(${program} ${program}.cpp)
  target_link_libraries(${program} PRIVATE evram::evram)
endforeach()
