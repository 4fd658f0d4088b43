/* The bodies in a STEP file: what becomes a part, or several where it is loose. */
#pragma once

#include "core/import/step/styles.h"
#include "core/import/step/units.h"
#include "core/mesh/soup.h"
#include "core/model/draft.h"

typedef enum {
    PL_STEP_SOLID,
    PL_STEP_SURFACES,  /* shells and faces that no solid holds */
    PL_STEP_TRIANGLES, /* tessellated */
    PL_STEP_FOREIGN,   /* of a kind that only the kernel may know */
} PlStepBodyKind;

typedef struct {
    const PlStepEntity *entity;
    PlColour colour;
    bool reversed;
} PlStepFace;

typedef struct {
    const PlStepFile *file;
    PlStepBodyKind kind;
    char *name; /* its own, which may be empty */
    PlStepUnits units;
    GPtrArray *items; /* of PlStepEntity, as its representation lists them */
    GArray *faces;    /* of PlStepFace */
    int n_unread;     /* of its shells and faces, those of an unknown kind */
    PlColour colour;
    bool hidden;
} PlStepBody;

/* The bodies of one product's representations, with the loose ones last. `known` leads from each item to its
 * body, so that products share what they have in common. New bodies are also added to `all`, which owns them.
 */
GPtrArray *pl_step_find_bodies(const PlStepFile *file, const PlStepStyles *styles,
                               const GPtrArray *representations, GHashTable *known, GPtrArray *all);
void pl_step_body_free(PlStepBody *body);

/* Of exact faces or of triangles. */
bool pl_step_is_solid(const PlStepEntity *item);

/* Whether it is a solid or a model of shells, as against a face or a curve that something only points at. */
bool pl_step_is_whole_body(const PlStepEntity *item);

/* Whether the entity is the body, or one of its shells. */
bool pl_step_body_has(const PlStepBody *body, const PlStepEntity *entity);

/* A triangulated draft of a solid or of surfaces, `scale` times its size. It is only good to look at unless
 * `n_faulty`, a count of faces, is zero. */
PlDraft *pl_step_draft(const PlStepBody *body, double scale, const PlJob *job, int *n_faulty);

/* A tessellated body's triangles, in the file's unit. `ends` gets, for each face, how many there are so far.
 */
PlSoup *pl_step_soup(const PlStepBody *body, GArray *ends);

/* A STEP file of that body alone, for the kernel. Its entities are numbered afresh from one: `numbers` gets
 * the file's number for each. */
GBytes *pl_step_excerpt(const PlStepBody *body, double scale, GArray *numbers);

/* An entity's name. Empty where exporters write a filler. */
char *pl_step_name(const PlStepFile *file, const PlStepValue *value);
