/* What the modeller's C++ files share. */
#pragma once

#include "core/kernel/convert.hpp"
#include "core/kernel/edit/modeller.h"

#include <Standard_Failure.hxx>
#include <TopoDS_Shape.hxx>

#include <cstdlib>

struct PlShape {
    TopoDS_Shape shape;
    gp_Pnt start, end; /* of a wire */
};

namespace pl::edit {

/* Frees the handle and returns what it held. */
inline TopoDS_Shape take(PlShape *handle) {
    TopoDS_Shape shape = handle->shape;
    delete handle;
    return shape;
}

/* Runs `work`, and ends the program if the kernel fails: a test cannot go on without its shape. */
template <typename Work> auto must(const char *operation, Work work) {
    try {
        return work();
    } catch (const Standard_Failure &failure) {
        g_printerr("%s: %s %s\n", operation, failure.DynamicType()->Name(), failure.GetMessageString());
        std::abort();
    }
}

template <typename Work> PlShape *make(const char *operation, Work work) {
    return must(operation, [&] { return new PlShape{work(), {}, {}}; });
}

} // namespace pl::edit
