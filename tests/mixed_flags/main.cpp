// Checks that files compiled with and without -mavx2 link into one program, and that the program also runs on a
// processor without AVX2.
#include <cstdint>
#include <string>

std::uint64_t count_baseline(std::string_view text);
std::uint64_t count_avx2(std::string_view text);

int main() {
    std::string text;
    for (int i = 0; i < 100; ++i)
        text += "<a:s> <a:p> \"\xC3\xA9" + std::string(100, 'x') + "\" .\n";
    return count_baseline(text) == 100 && (!__builtin_cpu_supports("avx2") || count_avx2(text) == 100) ? 0 : 1;
}
