#pragma once

/// How often this thread has called operator new.
inline thread_local long allocations = 0;
