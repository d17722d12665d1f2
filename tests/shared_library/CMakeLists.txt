# With hidden visibility the library has its own copy of every inline function and static variable of Ridley, as a
# plug-in or a Windows DLL does. Neither target links ridley::compiled, because that could make them share a copy.
add_library(test-hidden-library SHARED library.cpp)
set_target_properties(test-hidden-library PROPERTIES CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
add_executable(test-shared-library main.cpp)
target_link_libraries(test-shared-library PRIVATE test-hidden-library)
foreach(target test-hidden-library test-shared-library)
    target_link_libraries(${target} PRIVATE ridley-program)
    target_compile_options(${target} PRIVATE -O0)
endforeach()
add_test(NAME shared-library COMMAND test-shared-library)
