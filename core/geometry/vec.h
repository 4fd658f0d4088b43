/* Double-precision vectors and boxes, passed by value. */
#pragma once

#include "core/geometry/tolerance.h"

#include <math.h>
#include <stdbool.h>

typedef struct {
    double x, y;
} PlVec2;

typedef struct {
    double x, y, z;
} PlVec3;

typedef struct {
    PlVec3 min, max;
} PlBox;

static inline PlVec2 pl_vec2(double x, double y) {
    PlVec2 v = {x, y};
    return v;
}

static inline PlVec2 pl_vec2_add(PlVec2 a, PlVec2 b) {
    return pl_vec2(a.x + b.x, a.y + b.y);
}

static inline PlVec2 pl_vec2_sub(PlVec2 a, PlVec2 b) {
    return pl_vec2(a.x - b.x, a.y - b.y);
}

static inline PlVec2 pl_vec2_scale(PlVec2 a, double s) {
    return pl_vec2(a.x * s, a.y * s);
}

static inline double pl_vec2_dot(PlVec2 a, PlVec2 b) {
    return a.x * b.x + a.y * b.y;
}

static inline double pl_vec2_cross(PlVec2 a, PlVec2 b) {
    return a.x * b.y - a.y * b.x;
}

static inline double pl_vec2_length(PlVec2 a) {
    return sqrt(pl_vec2_dot(a, a));
}

static inline double pl_vec2_distance(PlVec2 a, PlVec2 b) {
    return pl_vec2_length(pl_vec2_sub(a, b));
}

static inline PlVec3 pl_vec(double x, double y, double z) {
    PlVec3 v = {x, y, z};
    return v;
}

static inline PlVec3 pl_vec_add(PlVec3 a, PlVec3 b) {
    return pl_vec(a.x + b.x, a.y + b.y, a.z + b.z);
}

static inline PlVec3 pl_vec_sub(PlVec3 a, PlVec3 b) {
    return pl_vec(a.x - b.x, a.y - b.y, a.z - b.z);
}

static inline PlVec3 pl_vec_scale(PlVec3 a, double s) {
    return pl_vec(a.x * s, a.y * s, a.z * s);
}

static inline PlVec3 pl_vec_negate(PlVec3 a) {
    return pl_vec(-a.x, -a.y, -a.z);
}

/* a + s * b */
static inline PlVec3 pl_vec_step(PlVec3 a, PlVec3 b, double s) {
    return pl_vec(a.x + s * b.x, a.y + s * b.y, a.z + s * b.z);
}

static inline PlVec3 pl_vec_lerp(PlVec3 a, PlVec3 b, double t) {
    return pl_vec_step(a, pl_vec_sub(b, a), t);
}

static inline double pl_vec_dot(PlVec3 a, PlVec3 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline PlVec3 pl_vec_cross(PlVec3 a, PlVec3 b) {
    return pl_vec(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

static inline double pl_vec_length(PlVec3 a) {
    return sqrt(pl_vec_dot(a, a));
}

static inline double pl_vec_distance(PlVec3 a, PlVec3 b) {
    return pl_vec_length(pl_vec_sub(a, b));
}

/* The zero vector stays zero. */
static inline PlVec3 pl_vec_unit(PlVec3 a) {
    double length = pl_vec_length(a);
    return length > PL_TINY ? pl_vec_scale(a, 1 / length) : pl_vec(0, 0, 0);
}

/* What is left of `a` without its share along the unit vector `axis`. */
static inline PlVec3 pl_vec_reject(PlVec3 a, PlVec3 axis) {
    return pl_vec_step(a, axis, -pl_vec_dot(a, axis));
}

/* 0 to pi. */
static inline double pl_vec_angle(PlVec3 a, PlVec3 b) {
    return atan2(pl_vec_length(pl_vec_cross(a, b)), pl_vec_dot(a, b));
}

/* The turn from `a` to `b` about the unit vector `axis`, -pi to pi. */
static inline double pl_vec_turn(PlVec3 a, PlVec3 b, PlVec3 axis) {
    return atan2(pl_vec_dot(pl_vec_cross(a, b), axis), pl_vec_dot(pl_vec_reject(a, axis), b));
}

/* Whether two unit vectors lie along one line, either way round, within a small angle. */
static inline bool pl_vec_parallel(PlVec3 a, PlVec3 b, double angle) {
    PlVec3 cross = pl_vec_cross(a, b);
    return pl_vec_dot(cross, cross) <= angle * angle;
}

/* Some unit vector at right angles to `a`. Which one depends on the pose, so no rule may rest on it. */
static inline PlVec3 pl_vec_perpendicular(PlVec3 a) {
    return pl_vec_unit(fabs(a.x) > fabs(a.z) ? pl_vec(-a.y, a.x, 0) : pl_vec(0, -a.z, a.y));
}

/* `a` turned about the unit vector `axis`. */
static inline PlVec3 pl_vec_rotate(PlVec3 a, PlVec3 axis, double angle) {
    PlVec3 across = pl_vec_reject(a, axis);
    return pl_vec_step(pl_vec_step(a, across, cos(angle) - 1), pl_vec_cross(axis, a), sin(angle));
}

static inline double pl_triangle_area(PlVec3 a, PlVec3 b, PlVec3 c) {
    return pl_vec_length(pl_vec_cross(pl_vec_sub(b, a), pl_vec_sub(c, a))) / 2;
}

static inline PlBox pl_box_empty(void) {
    PlBox box = {{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};
    return box;
}

static inline PlBox pl_box_union(PlBox a, PlBox b) {
    PlBox box = {{a.min.x < b.min.x ? a.min.x : b.min.x, a.min.y < b.min.y ? a.min.y : b.min.y,
                  a.min.z < b.min.z ? a.min.z : b.min.z},
                 {a.max.x > b.max.x ? a.max.x : b.max.x, a.max.y > b.max.y ? a.max.y : b.max.y,
                  a.max.z > b.max.z ? a.max.z : b.max.z}};
    return box;
}

static inline PlBox pl_box_add(PlBox box, PlVec3 point) {
    PlBox dot = {point, point};
    return pl_box_union(box, dot);
}

static inline PlVec3 pl_box_centre(PlBox box) {
    return pl_vec_lerp(box.min, box.max, 0.5);
}

static inline double pl_box_diagonal(PlBox box) {
    return box.min.x <= box.max.x ? pl_vec_distance(box.min, box.max) : 0;
}
