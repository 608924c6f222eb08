#include "formats/files/files.hpp"

#include <fmt/format.h>
#include <openssl/evp.h>

#include <array>
#include <cerrno>
#include <fstream>
#include <memory>
#include <vector>

#include "base/text.hpp"
#include "formats/files/system_reason.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

class Digest {
 public:
  Digest() {
    if (EVP_DigestInit_ex(context_.get(), EVP_sha256(), nullptr) != 1) {
      throw Error("OpenSSL offers no SHA-256");
    }
  }

  void add(std::string_view bytes) { EVP_DigestUpdate(context_.get(), bytes.data(), bytes.size()); }

  std::string finish() {
    std::array<unsigned char, 32> bytes{};
    EVP_DigestFinal_ex(context_.get(), bytes.data(), nullptr);
    std::string text;
    for (const unsigned char byte : bytes) text += fmt::format("{:02x}", byte);
    return text;
  }

 private:
  std::unique_ptr<EVP_MD_CTX, decltype(&EVP_MD_CTX_free)> context_{EVP_MD_CTX_new(),
                                                                   EVP_MD_CTX_free};
};

}  // namespace

void write_file(const std::filesystem::path& file, std::string_view bytes) {
  std::ofstream stream(file, std::ios::binary);
  stream.write(bytes.data(), std::ssize(bytes));
  stream.close();
  if (stream) return;
  const std::string reason = system_reason(errno);
  throw Error(fmt::format("cannot write {}: {}", file.filename().string(), reason));
}

std::string sha256(std::string_view bytes) {
  Digest digest;
  digest.add(bytes);
  return digest.finish();
}

std::string sha256_of_file(const std::filesystem::path& file) {
  std::ifstream stream(file, std::ios::binary);
  std::vector<char> buffer(1 << 16);
  Digest digest;
  while (stream) {
    stream.read(buffer.data(), std::ssize(buffer));
    digest.add({buffer.data(), static_cast<std::size_t>(stream.gcount())});
  }
  if (stream.eof()) return digest.finish();
  const std::string reason = system_reason(errno);
  throw Error(fmt::format("cannot read {}: {}", in_quotes(file.string()), reason));
}

}  // namespace terrane
