// What the command settles for the whole process, and a library may not.
#pragma once

namespace seriatim::cli {

/// Makes closed standard streams harmless, and turns a lack of memory or a cap on file sizes into a message.
void start_up();

/// Says so and exits at once. Nothing needs tidying: unfinished files have no name, and learners die with the command.
[[noreturn]] void out_of_memory();

}  // namespace seriatim::cli
