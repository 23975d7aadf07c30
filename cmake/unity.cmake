# Compiles the sources of each folder as one unit. Most of a file's time goes on the same templates as its neighbours',
# so this is three times as quick. Names in unnamed namespaces must therefore differ within a folder.
function(evram_compile_by_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${EVRAM_UNITY} UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source ${sources})
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()
