/* The room that is left for labels among the lines of a drawing. */
#pragma once

#include "core/flatten/path.h"

G_BEGIN_DECLS

/* A rectangle: what a label takes up. */
typedef struct {
    PlVec2 middle;
    PlVec2 half;  /* of its length and its height */
    PlVec2 along; /* a unit vector */
} PlPlot;

typedef struct PlRoom PlRoom;

/* `grain` is about the height of a label. */
PlRoom *pl_room_new(double grain);
void pl_room_free(PlRoom *room);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlRoom, pl_room_free)

void pl_room_add_path(PlRoom *room, const PlPath *path);
void pl_room_add_label(PlRoom *room, PlPlot plot);

/* Whether it meets no line and no label. */
bool pl_room_is_free(const PlRoom *room, PlPlot plot);

/* Whether a line between two points meets no label. */
bool pl_room_can_join(const PlRoom *room, PlVec2 from, PlVec2 to);

G_END_DECLS
