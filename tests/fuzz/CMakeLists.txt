# A project of its own, since it needs clang and its own flags. scripts/fuzz builds and runs it.
cmake_minimum_required(VERSION 3.22)
project(evram_fuzz LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(root ${PROJECT_SOURCE_DIR}/../..)
find_package(fmt REQUIRED)
include(${root}/cmake/libzip.cmake)
add_compile_options(-O1 -g1 -D_GLIBCXX_ASSERTIONS -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all)
add_link_options(-fsanitize=fuzzer,address,undefined)

file(GLOB sources ${root}/sim/input/logs/*.cpp ${root}/sim/input/text/*.cpp ${root}/sim/input/gtfs/*.cpp
     ${root}/sim/model/imported_week.cpp)
list(FILTER sources EXCLUDE REGEX "/(node|field|options)\\.cpp$")  # these need yaml-cpp
add_library(parsers STATIC ${sources})
target_include_directories(parsers PUBLIC ${root})
target_link_libraries(parsers PUBLIC fmt::fmt libzip::zip)

foreach(target quantities dates tables feeds)
  add_executable(${target} ${target}.cpp)
  target_link_libraries(${target} PRIVATE parsers)
endforeach()
