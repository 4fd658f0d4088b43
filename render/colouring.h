/* The colour of each face and node in a scene, for the rest of render/. Alpha is opacity. */
#pragma once

#include "render/scene-private.h"

/* Stands for the feature type of a face that is in no feature. */
#define PL_NO_FEATURE_KEY PL_N_FEATURE_TYPES

/* Of a part that has no other. */
#define PL_PLAIN_COLOUR 0xbcc3cbffu

/* The face's feature type or class, whichever the scene is coloured by, or PL_NONE. */
int pl_scene_face_key(const PlScene *scene, int part, int face);
PlColour pl_scene_key_colour(const PlScene *scene, int key);
bool pl_scene_key_is_hidden(const PlScene *scene, int key);
bool pl_scene_hides_faces(const PlScene *scene);

PlColour pl_scene_face_colour(const PlScene *scene, int part, int face);

/* Fills one colour for each of the part's nodes. */
void pl_scene_node_colours(const PlScene *scene, int id, PlColour *colours);

/* One colour for each sample of the part's edges, or zero for the theme's. A face that is too narrow to show
 * its colour, as the wall of a hole in a sheet is, lends it to its edges. */
PlColour *pl_scene_sample_colours(const PlScene *scene, int id);

/* The single colour of one use of a part, or zero when its faces have their own. */
PlColour pl_scene_use_colour(const PlScene *scene, int occurrence);

/* The faces that one use of a part shows otherwise still: from a colour to an array of their ids, or NULL. */
GHashTable *pl_scene_recoloured_faces(const PlScene *scene, int occurrence);

/* The colour of the material where a section cuts it. */
PlColour pl_scene_cap_colour(const PlScene *scene, int occurrence);

/* Whether the face only surrounds what is of interest: stock, or a skin of a sheet. */
bool pl_scene_is_backdrop(const PlScene *scene, int part, int face);
