/* The audio calls of a small arcade game. Egg's build defines each RID from a file's name. */

#include "egg/egg.h"
#include "egg_res_toc.h"

enum {
  MUSIC_SLOT = 1
};

void
audio_show_menu (void)
{
  egg_play_song (MUSIC_SLOT, RID_song_tide_pool, 1, 1.0F, 0.0F);
}

void
audio_move_cursor (void)
{
  egg_play_sound (RID_sound_blip, 0.5F, 0.0F);
}

void
audio_start_level (int is_stormy)
{
  egg_play_song (MUSIC_SLOT, RID_song_night_shift, 1, 1.0F, 0.0F);
  egg_play_sound (is_stormy ? RID_sound_thunderclap : RID_sound_warp_gate, 0.5F, 0.0F);
}

/* @pan runs from -1 at the left of the screen to 1 at the right. */
void
audio_jump (float pan)
{
  egg_play_sound (RID_sound_jump, 0.5F, pan);
}

void
audio_fire (float pan)
{
  egg_play_sound (RID_sound_laser, 0.5F, pan);
}

void
audio_strike (int is_fatal, float pan)
{
  egg_play_sound (is_fatal ? RID_sound_explosion : RID_sound_hit, 0.5F, pan);
}

void
audio_collect (int points)
{
  egg_play_sound (points >= 100 ? RID_sound_treasure : RID_sound_coin, 0.5F, 0.0F);
}

void
audio_gain_life (void)
{
  egg_play_sound (RID_sound_power_up, 0.5F, 0.0F);
}
