/* Scales a domain, so that well-shaped triangles in it follow the surface well. */
#include "core/model/tessellate/steps.h"

/* A direction in which the surface does not turn still spans this many units. */
#define LEAST_SPAN 0.5
/* A direction gets at most this many times the nodes that its turning asks for. */
#define MOST_CROWDING 16
#define TURN_SAMPLES 12

static PlBox bounds(const PlDomain *domain) {
    PlBox box = pl_box_empty();
    for (guint i = 0; i < domain->points->len; i++)
        box = pl_box_add(box, pl_vec(pl_domain_point(domain, i)->at.x, pl_domain_point(domain, i)->at.y, 0));
    return box;
}

/* The most that three lines across the box, along one axis, measure and turn. */
typedef struct {
    double length, path_turn, normal_turn;
} Course;

static Course survey(const PlDomain *domain, PlBox box, int axis) {
    Course most = {0};
    for (int line = 0; line < 3; line++) {
        Course course = {0};
        PlNode nodes[TURN_SAMPLES + 1];
        for (int i = 0; i <= TURN_SAMPLES; i++) {
            PlVec2 share = {0.1 + 0.4 * line, 0.1 + 0.4 * line};
            *along(&share, axis) = (double)i / TURN_SAMPLES;
            nodes[i] = evaluate(domain, pl_vec2(box.min.x + share.x * (box.max.x - box.min.x),
                                                box.min.y + share.y * (box.max.y - box.min.y)));
            if (i > 0) {
                course.length += pl_vec_distance(nodes[i - 1].point, nodes[i].point);
                course.normal_turn += pl_vec_angle(nodes[i - 1].normal, nodes[i].normal);
            }
            if (i > 1)
                course.path_turn += pl_vec_angle(pl_vec_sub(nodes[i - 1].point, nodes[i - 2].point),
                                                 pl_vec_sub(nodes[i].point, nodes[i - 1].point));
        }
        most = (Course){MAX(most.length, course.length), MAX(most.path_turn, course.path_turn),
                        MAX(most.normal_turn, course.normal_turn)};
    }
    return most;
}

static double turn_in_units(Course course) {
    return MAX(LEAST_SPAN, MAX(course.path_turn, course.normal_turn) / PL_CHORD_ANGLE);
}

/* On a thin fillet round a wide curve, chords along it must sag less than its rows of nodes lie apart,
 * or the triangles fold over each other. */
static double span_in_units(Course course, Course across) {
    double row_spacing = across.length / turn_in_units(across);
    double unfolded = sqrt(course.length * course.path_turn / MAX(2 * row_spacing, PL_TINY));
    return MAX(turn_in_units(course), MIN(unfolded, MOST_CROWDING * turn_in_units(course)));
}

void pl_domain_choose_scale(PlDomain *domain) {
    PlBox box = bounds(domain);
    PlVec2 size = {MAX(box.max.x - box.min.x, PL_TINY), MAX(box.max.y - box.min.y, PL_TINY)};
    PlSurfaceKind kind = domain->chart->surface.kind;
    if (kind == PL_SURFACE_TORUS || kind == PL_SURFACE_FREEFORM) {
        Course x = survey(domain, box, 0), y = survey(domain, box, 1);
        domain->scale = pl_vec2(span_in_units(x, y) / size.x, span_in_units(y, x) / size.y);
    } else {
        domain->scale =
            pl_vec2(1 / PL_CHORD_ANGLE, kind == PL_SURFACE_SPHERE ? 1 / PL_CHORD_ANGLE : LEAST_SPAN / size.y);
    }
}
