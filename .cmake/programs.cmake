# Compiler settings for Ridley's own programs. They do not affect a project that only links ridley::ridley.
if(top_level AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES AND NOT CMAKE_CXX_FLAGS MATCHES "-O")
    add_compile_options(-O2)
    target_compile_options(ridley-compiled PRIVATE -O2)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
find_package(Threads REQUIRED)

add_library(ridley-program INTERFACE)
target_link_libraries(ridley-program INTERFACE ridley::ridley Threads::Threads)
target_compile_options(ridley-program INTERFACE -Wall -Wextra -Wpedantic -Wconversion
                                                $<$<BOOL:${RIDLEY_WERROR}>:-Werror>)
target_link_libraries(ridley-compiled PRIVATE ridley-program)
set_target_properties(ridley-compiled PROPERTIES CXX_EXTENSIONS OFF)
