/* Shapes to STEP text, with names, colours and a product tree. */
#pragma once

#include <TopoDS_Shape.hxx>
#include <gp_Trsf.hxx>

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace pl::edit {

/* A part if it has a shape, else an assembly. Parts with the same shape are instances of one product. */
struct Product {
    std::string name;
    TopoDS_Shape shape;
    gp_Trsf placement;    /* within its parent */
    std::string use_name; /* of this instance */
    std::vector<Product> children;
    std::vector<std::pair<TopoDS_Shape, std::uint32_t>>
        colours; /* of the solid or its faces, as 0xRRGGBBAA */
};

/* `unit` is the file's length unit in millimetres. The 2D curves of edges take half the time, and only
 * splines need them. Uses the kernel's global settings, and throws Standard_Failure. */
std::string write_step(const std::vector<Product> &roots, double unit, bool with_2d_curves);

} // namespace pl::edit
