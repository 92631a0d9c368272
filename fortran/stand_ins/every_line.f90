!> From coefficients, whose indices leave out the first line, to form factors that treat all lines alike: those of
!> Golem95, and those of a pinch that has lost the line without a chord.
module minorloop_stand_ins_every_line
   use minorloop_base_kinds, only: dp
   use minorloop_base_labels, only: max_rank
   use minorloop_stand_ins_positions, only: position_of
   implicit none(type, external)
   private
   public :: index_every_line

contains

   !> Takes coefficients over lines - 1 chords and gives form factors over the lines, counted from 1. Shifting the
   !> loop momentum shows that a sum over the last index gives minus the form factor without it, which fixes those
   !> with an index 1.
   pure subroutine index_every_line(lines, top_rank, coefficients, values)
      integer, intent(in) :: lines, top_rank
      complex(dp), intent(in), contiguous :: coefficients(:, :)
      complex(dp), intent(inout), contiguous :: values(:, :)
      complex(dp) :: total(3)
      integer :: indices(max_rank), other(max_rank), rank, zeros, line
      logical :: more

      values(:, 1) = coefficients(:, 1)
      do rank = 1, top_rank
         do zeros = 0, rank, 2
            ! The zeros stand last. In falling order, every term of a sum is ready before it is needed.
            indices = 0
            indices(:rank - zeros) = lines
            more = .true.
            do while (more)
               if (indices(1) == 1) then
                  other = indices
                  total = -values(:, position_of(lines, rank - 1, other(2:)))
                  do line = 2, lines
                     other(1) = line
                     total = total - values(:, position_of(lines, rank, other))
                  end do
               else
                  other = max(indices - 1, 0)
                  total = coefficients(:, position_of(lines - 1, rank, other))
               end if
               values(:, position_of(lines, rank, indices)) = total
               call step_down(indices(:rank - zeros), lines, more)
            end do
         end do
      end do
   end subroutine index_every_line

   !> The list of rising indices that comes before this one, if there is one.
   pure subroutine step_down(indices, highest, found)
      integer, intent(inout) :: indices(:)
      integer, intent(in) :: highest
      logical, intent(out) :: found
      integer :: at

      found = any(indices > 1)
      if (.not. found) return
      at = findloc(indices, indices(size(indices)), dim=1)
      indices(at) = indices(at) - 1
      indices(at + 1:) = highest
   end subroutine step_down
end module minorloop_stand_ins_every_line
