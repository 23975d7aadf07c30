# A project outside evram, which links the installed library.
cmake_minimum_required(VERSION 3.22)
project(outside CXX)
find_package(evram REQUIRED)
add_executable(outside main.cpp)
target_link_libraries(outside PRIVATE evram::evram)
