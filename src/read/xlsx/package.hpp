// The zip archive of XML parts that a workbook is.
#pragma once

#include <memory>

#include "read/source.hpp"

struct zip;  // NOLINT(readability-identifier-naming): libzip's name

namespace seriatim::reading {

/// Names here, of elements and attributes alike, are without their prefix.
class XmlAttributes {
 public:
  explicit XmlAttributes(const char** pairs) : pairs_(pairs) {}
  /// Empty if there is none.
  std::string_view operator[](std::string_view name) const;

 private:
  const char** pairs_;
};

class XmlListener {
 public:
  virtual ~XmlListener() = default;
  virtual void open(std::string_view element, XmlAttributes attributes) = 0;
  virtual void text(std::string_view /*piece*/) {}
  virtual void close(std::string_view /*element*/) {}
};

class Package {
 public:
  /// `bytes` must outlive it.
  Package(std::string_view bytes, const Source& source);

  [[nodiscard]] bool has(const std::string& part) const;
  /// Unpacked, as the archive declares it; 0 if it is missing.
  [[nodiscard]] std::size_t size_of(const std::string& part) const;
  /// Unpacks and parses a part piece by piece, within the limits.
  void scan(const std::string& part, XmlListener& listener) const;

 private:
  const Source& source_;
  std::unique_ptr<zip, void (*)(zip*)> archive_;
};

}  // namespace seriatim::reading
