#pragma once

#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <string>

#include "model/text.hpp"

namespace seriatim {

/// A fresh folder that goes with its object.
struct Scratch {
  Scratch() { std::filesystem::create_directories(folder); }
  Scratch(const Scratch&) = delete;
  ~Scratch() { std::filesystem::remove_all(folder); }

  [[nodiscard]] std::string file(const std::string& name, const std::string& text) const {
    std::ofstream(folder / name, std::ios::binary) << text;
    return folder / name;
  }

  std::filesystem::path folder = std::filesystem::temp_directory_path() / concat("seriatim-test-", getpid());
};

}  // namespace seriatim
