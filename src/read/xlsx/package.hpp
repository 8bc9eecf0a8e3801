// The zip archive of XML parts that a workbook is.
#pragma once

#include <functional>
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

struct XmlListener {
  std::function<void(std::string_view element, XmlAttributes attributes)> open;
  std::function<void(std::string_view piece)> text = [](std::string_view) {};
  std::function<void(std::string_view element)> close = [](std::string_view) {};
};

class Package {
 public:
  /// `bytes` must outlive it.
  Package(std::string_view bytes, const Source& source);

  [[nodiscard]] bool has(const std::string& part) const;
  /// Unpacked, as the archive declares it; 0 if it is missing.
  [[nodiscard]] std::size_t size_of(const std::string& part) const;
  /// Unpacks and parses a part piece by piece, within the limits.
  void scan(const std::string& part, const XmlListener& listener, std::size_t most_elements = SIZE_MAX) const;
  /// For the small parts that describe the workbook.
  void for_each_element(const std::string& part, const decltype(XmlListener::open)& visit) const {
    scan(part, {visit}, source_.options.limits.side);
  }

 private:
  const Source& source_;
  std::unique_ptr<zip, void (*)(zip*)> archive_;
};

}  // namespace seriatim::reading
