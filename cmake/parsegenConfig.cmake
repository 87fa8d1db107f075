include("${CMAKE_CURRENT_LIST_DIR}/parsegenTargets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/ParsegenGenerate.cmake")
