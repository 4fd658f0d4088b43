#include "core/recognize/machined/nearest.h"

PlBoxTree *pl_places_new(const PlVec3 *places, int count) {
    g_autofree PlBox *boxes = g_new(PlBox, count);
    for (int i = 0; i < count; i++)
        boxes[i] = (PlBox){places[i], places[i]};
    return pl_box_tree_new(boxes, count);
}

static void consider(int item, gpointer data) {
    PlNearest *search = data;
    double distance = pl_vec_distance(search->point, search->places[item]);
    if (item == search->skipped || (search->taken && search->taken[item]) || distance > search->reach)
        return;
    int at = MIN(search->count, search->wanted - 1);
    for (; at > 0 && search->distances[at - 1] > distance; at--) {
        search->distances[at] = search->distances[at - 1];
        search->found[at] = search->found[at - 1];
    }
    search->distances[at] = distance;
    search->found[at] = item;
    search->count = MIN(search->count + 1, search->wanted);
    if (search->count == search->wanted)
        search->reach = search->distances[search->count - 1];
}

void pl_find_nearest(const PlBoxTree *tree, PlVec3 point, PlNearest *search) {
    search->point = point;
    search->count = 0;
    pl_box_tree_walk_near(tree, point, &search->reach, consider, search);
}
