# Runs after the headers are installed in `headers`. It makes each one declare the old names that it once declared.
cmake_path(ABSOLUTE_PATH headers BASE_DIRECTORY "${CMAKE_INSTALL_PREFIX}")
set(headers "$ENV{DESTDIR}${headers}")

function(evram_add_include header included)
  file(READ "${header}" text)
  string(FIND "${text}" "\"${included}\"" found)
  if(found EQUAL -1)
    file(APPEND "${header}" "\n#include \"${included}\"  // for programs written against a release\n")
  endif()
endfunction()

file(GLOB_RECURSE installed "${headers}/sim/*.hpp")
foreach(header IN LISTS installed)
  evram_add_include("${header}" compat/names.hpp)
endforeach()
evram_add_include("${headers}/sim/engine/plan/plan.hpp" compat/columns.hpp)
evram_add_include("${headers}/sim/study/estimate.hpp" compat/formulas.hpp)
