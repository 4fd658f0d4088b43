/* The product structure of one STEP file: what each product holds, and where it places others. */
#pragma once

#include "core/import/step/body.h"
#include "core/import/step/materials.h"

/* One use of a product or of a bare shape. */
typedef struct {
    int child;
    PlTransform placement;           /* in millimetres; its axes may be scaled and left-handed */
    bool lost;                       /* the placement cannot be read */
    const PlStepEntity *known_by[2]; /* the usage, and the relationship or mapped item: either may be NULL */
} PlStepLink;

typedef struct {
    const PlStepEntity *entity; /* its definition, or a bare shape's representation */
    bool bare;                  /* a shape that is no product: its bodies count as those of what uses it */
    char *name;                 /* may be empty */
    char *file;                 /* that holds its geometry, or NULL */
    GPtrArray *representations;
    GPtrArray *bodies; /* of PlStepBody */
    GArray *links;     /* of PlStepLink */
    PlFileMaterial material;
} PlStepProduct;

typedef struct {
    GArray *products;  /* of PlStepProduct */
    GArray *roots;     /* of int: the products that nothing uses */
    GPtrArray *bodies; /* all of them */
    PlStepStyles *styles;
    int n_unheld; /* solids that no shape lists, so that they have no unit and no place */
} PlStepTree;

/* The file has passed pl_step_check(), and must outlive the tree. Refuses a circle of products. */
PlStepTree *pl_step_tree_new(const PlStepFile *file, const PlJob *job, GError **error);
void pl_step_tree_free(PlStepTree *tree);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlStepTree, pl_step_tree_free)

static inline PlStepProduct *pl_step_product(const PlStepTree *tree, int id) {
    return &g_array_index(tree->products, PlStepProduct, id);
}
