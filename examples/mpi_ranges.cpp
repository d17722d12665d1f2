// Each MPI process reads one byte range of a large file through MPI-IO, and writes it as N-Quads to its own file:
//
//     mpirun -n 5 mpi_ranges dump.nq part      writes part.0 to part.4
#include <ridley/nquads.hpp>
#include <ridley/parallel.hpp>
#include <ridley/writers.hpp>

#include <mpi.h>

#include <fstream>
#include <iostream>

/// A source with `size` and `seek`, which `ridley::byte_range` needs in addition to `read`.
class shared_file {
public:
    explicit shared_file(char const* name) {
        check(MPI_File_open(MPI_COMM_WORLD, name, MPI_MODE_RDONLY, MPI_INFO_NULL, &file_));
    }
    shared_file(shared_file const&) = delete;
    shared_file& operator=(shared_file const&) = delete;
    ~shared_file() { MPI_File_close(&file_); }

    std::uint64_t size() const {
        MPI_Offset bytes = 0;
        check(MPI_File_get_size(file_, &bytes));
        return static_cast<std::uint64_t>(bytes);
    }

    void seek(std::uint64_t offset) { offset_ = static_cast<MPI_Offset>(offset); }

    std::size_t read(std::span<char> buffer) {
        MPI_Status status{};
        int count = static_cast<int>(std::min<std::size_t>(buffer.size(), 1U << 30));
        check(MPI_File_read_at(file_, offset_, buffer.data(), count, MPI_CHAR, &status));
        check(MPI_Get_count(&status, MPI_CHAR, &count));
        offset_ += count;
        return static_cast<std::size_t>(count);
    }

private:
    static void check(int code) {
        std::array<char, MPI_MAX_ERROR_STRING> text{};
        int length = 0;
        if (code != MPI_SUCCESS && MPI_Error_string(code, text.data(), &length) == MPI_SUCCESS)
            throw ridley::read_error(text.data());
    }

    MPI_File file_{};
    MPI_Offset offset_ = 0;
};

bool convert_part(char const* name, std::string const& output, std::uint64_t rank, std::uint64_t ranks) try {
    shared_file dump(name);
    std::uint64_t const share = (dump.size() + ranks - 1) / ranks;
    std::ofstream out(output + '.' + std::to_string(rank), std::ios::binary);
    auto const result = ridley::parse<ridley::nquads>(ridley::byte_range(dump, {rank * share, (rank + 1) * share}),
                                                      ridley::nquads_writer(out), {.source_name = name});
    if (!result)
        std::cerr << ridley::render(result.error());
    return static_cast<bool>(result);
} catch (std::exception const& failure) {
    std::cerr << "mpi_ranges: " << failure.what() << '\n';
    return false;
}

int main(int argc, char** argv) {
    MPI_Init(&argc, &argv);
    int rank = 0;
    int ranks = 0;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    if (argc != 3 && rank == 0)
        std::cerr << "usage: mpi_ranges DUMP OUTPUT\n";
    bool const is_done = argc == 3 && convert_part(argv[1], argv[2], static_cast<std::uint64_t>(rank),
                                                   static_cast<std::uint64_t>(ranks));
    MPI_Finalize();
    return is_done ? 0 : 1;
}
