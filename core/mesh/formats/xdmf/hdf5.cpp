#include "core/mesh/formats/xdmf/hdf5.hpp"

#include <atomic>
#include <mutex>

#include <dlfcn.h>
#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"

namespace polyrate {
namespace {

/// HDF5's hid_t. The functions used here have had the same signatures since version 1.10.
using Hid = std::int64_t;

/// Not every build of the library is thread-safe.
std::mutex& hdf5_mutex() {
  static std::mutex mutex;
  return mutex;
}

void* load_hdf5() {
  for (const char* build : {"_serial", "", "_openmpi", "_mpich"}) {
    for (const char* version : {".103", ".200", ".310", ".320", ""}) {
      const std::string file = fmt::format("libhdf5{}.so{}", build, version);
      void* const library = dlopen(file.c_str(), RTLD_NOW | RTLD_LOCAL);
      if (library != nullptr && dlsym(library, "H5Pget_virtual_count") != nullptr) return library;
    }
  }
  throw InputError(
      "its numbers are in HDF5, whose library (1.10 or later) is not installed. On Debian 12 that "
      "is the package libhdf5-103-1.");
}

void* hdf5_symbol(const char* name) {
  static void* const library = load_hdf5();
  if (void* const symbol = dlsym(library, name)) return symbol;
  throw InputError(fmt::format("the installed HDF5 library lacks {}", name));
}

/// @pre the arguments have exactly the function's types
template <class Result = int, class... Arguments>
Result h5(const char* function, Arguments... arguments) {
  return reinterpret_cast<Result (*)(Arguments...)>(hdf5_symbol(function))(arguments...);
}

Hid h5_constant(const char* name) {
  return *static_cast<const Hid*>(hdf5_symbol(name));
}

/// Closes an object at the end of its scope. A negative id stands for a failure.
struct Hdf5Object {
  explicit Hdf5Object(Hid opened) : id(opened) {}
  Hdf5Object(const Hdf5Object&) = delete;
  Hdf5Object& operator=(const Hdf5Object&) = delete;
  ~Hdf5Object() {
    if (id >= 0) release(id);
  }

  Hid id;
  int (*release)(Hid) = reinterpret_cast<int (*)(Hid)>(hdf5_symbol("H5Idec_ref"));
};

constexpr Hid h5_default = 0;

int refuse_link(const char*, const char*, const char*, const char*, unsigned*, Hid, void*) {
  return -1;
}

}  // namespace

Hdf5File::Hdf5File(std::string bytes, std::string name) : name_(std::move(name)) {
  const std::lock_guard lock(hdf5_mutex());
  h5("H5open");
  h5("H5Eset_auto2", h5_default, nullptr, nullptr);
  const Hdf5Object access(h5<Hid>("H5Pcreate", h5_constant("H5P_CLS_FILE_ACCESS_ID_g")));
  release_ = access.release;
  h5("H5Pset_fapl_core", access.id, std::size_t{1} << 16U, 0U);
  h5("H5Pset_file_image", access.id, static_cast<void*>(bytes.data()), bytes.size());
  // The library tells images apart by their names, which must be those of no file.
  static std::atomic<int> count = 0;
  id_ = h5<Hid>("H5Fopen", fmt::format("/dev/null/{}", ++count).c_str(), 0U, access.id);
  if (id_ < 0) throw InputError({name_}, "this is no HDF5 file, or it is damaged or cut short");
}

Hdf5File::~Hdf5File() {
  const std::lock_guard lock(hdf5_mutex());
  release_(id_);
}

Hdf5File::Dataset Hdf5File::read(const std::string& path, MeshReading& reading) const {
  constexpr int class_of_reals = 1;
  constexpr int virtual_layout = 3;
  const auto failure = [&](std::string_view cause) {
    return InputError({name_}, fmt::format("the data set '{}' {}", path, cause));
  };
  const std::lock_guard lock(hdf5_mutex());
  h5("H5Eset_auto2", h5_default, nullptr, nullptr);
  const Hdf5Object access(h5<Hid>("H5Pcreate", h5_constant("H5P_CLS_DATASET_ACCESS_ID_g")));
  h5("H5Pset_elink_cb", access.id, &refuse_link, nullptr);
  const Hdf5Object set(h5<Hid>("H5Dopen2", id_, path.c_str(), access.id));
  if (set.id < 0) throw failure("is not in the file");
  const Hdf5Object creation(h5<Hid>("H5Dget_create_plist", set.id));
  if (h5("H5Pget_external_count", creation.id) != 0 ||
      h5("H5Pget_layout", creation.id) == virtual_layout) {
    throw failure("lies in yet another file. Gather it with h5repack.");
  }
  const Hdf5Object space(h5<Hid>("H5Dget_space", set.id));
  const Hdf5Object type(h5<Hid>("H5Dget_type", set.id));
  const auto count = h5<long long>("H5Sget_simple_extent_npoints", space.id);
  const int kind = h5("H5Tget_class", type.id);
  const auto size = h5<std::size_t>("H5Tget_size", type.id);
  if (count < 0 || kind < 0 || kind > class_of_reals || size > 16)
    throw failure("holds no numbers");
  reading.expand(static_cast<double>(count) * sizeof(double));
  Dataset dataset{std::vector<double>(count), kind == class_of_reals && size == 4};
  if (count > 0 && h5("H5Dread", set.id, h5_constant("H5T_NATIVE_DOUBLE_g"), h5_default, h5_default,
                      h5_default, static_cast<void*>(dataset.values.data())) < 0) {
    throw failure("is damaged, or compressed by a filter that is not installed");
  }
  return dataset;
}

}  // namespace polyrate
