/* From the nested compounds that the kernel's readers give to parts and occurrences. Private to the readers.
 */
#pragma once

#include "core/kernel/source.hpp"

namespace pl {

/* What a file says about a shape other than a face. */
struct ShapeLabel {
    std::string product; /* set where the shape is a whole product */
    std::string body;    /* a solid's own name */
    std::string file;    /* that holds the product's geometry */
    bool is_product = false;
    PlColour colour = 0;
    std::vector<std::pair<TopLoc_Location, PlColour>> use_colours; /* of single uses */
};

using ShapeLabels = std::unordered_map<const TopoDS_TShape *, ShapeLabel>;

/* Each fills in all of `source` but its parts and occurrences, and returns the root shapes. The caller holds
 * the kernel's lock. They throw. */
std::vector<TopoDS_Shape> read_step(GBytes *text, Source &source, ShapeLabels &labels, const PlJob *job);
std::vector<TopoDS_Shape> read_iges(GBytes *text, Source &source, const PlJob *job);

void add_products(const std::vector<TopoDS_Shape> &roots, const ShapeLabels &labels, const char *default_name,
                  Source &source);

inline PlColour pack_colour(double red, double green, double blue) {
    auto byte = [](double share) { return static_cast<PlColour>(lround(CLAMP(share, 0, 1) * 255)); };
    return byte(red) << 24 | byte(green) << 16 | byte(blue) << 8 | 0xff;
}

} // namespace pl
