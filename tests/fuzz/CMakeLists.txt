# A project of its own, since it needs clang and its own flags. scripts/fuzz builds and runs it.
cmake_minimum_required(VERSION 3.22)
project(evram_fuzz LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(root ${PROJECT_SOURCE_DIR}/../..)
find_package(fmt REQUIRED)
add_compile_options(-O1 -g1 -D_GLIBCXX_ASSERTIONS -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all)
add_link_options(-fsanitize=fuzzer,address,undefined)

set(sources charging_log cycler_log date date_columns life_log log_file log_temperature numeral outage_log quantity
            role spans table text_file words)
list(TRANSFORM sources REPLACE ".+" "${root}/sim/input/\\0.cpp")
add_library(parsers STATIC ${sources})
target_include_directories(parsers PUBLIC ${root})
target_link_libraries(parsers PUBLIC fmt::fmt)

foreach(target quantities dates tables)
  add_executable(${target} ${target}.cpp)
  target_link_libraries(${target} PRIVATE parsers)
endforeach()
