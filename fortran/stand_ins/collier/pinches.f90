!> The terms from which many_lines.f90 builds its coefficients, with an absolute error for each label.
module minorloop_stand_ins_collier_pinches
   use minorloop_base_kinds, only: dp
   use minorloop_base_labels, only: invariant_count, invariant_lines, label_count, max_lines
   use minorloop_stand_ins_every_line, only: index_every_line
   use minorloop_stand_ins_record, only: of_degree, record_type
   implicit none(type, external)
   private
   public :: leave_out, take_pinch, group_errors, set_rank_errors

   integer, parameter :: most_labels = 2269 !< of six indices, up to rank 7

   type, public :: pinch_type
      complex(dp) :: values(0:2, most_labels)
      real(dp) :: errors(most_labels)
      real(dp) :: worst !< the largest relative error of all the terms of one attempt
      complex(dp) :: work(0:2, most_labels, 2)
   end type pinch_type

contains

   !> The inputs of the loop without this line.
   pure subroutine leave_out(whole, line, invariants, masses)
      type(record_type), intent(in) :: whole
      integer, intent(in) :: line
      real(dp), intent(out) :: invariants(invariant_count(whole%lines - 1))
      complex(dp), intent(out) :: masses(0:whole%lines - 2)
      real(dp) :: between(0:max_lines - 1, 0:max_lines - 1)
      integer :: kept(0:max_lines - 2), at, i, j

      do at = 1, invariant_count(whole%lines)
         call invariant_lines(whole%lines, at, i, j)
         between(i, j) = whole%invariants(at)
         between(j, i) = whole%invariants(at)
      end do
      do at = 0, whole%lines - 2
         kept(at) = merge(at, at + 1, at < line)
         masses(at) = whole%masses(kept(at) + 1)
      end do
      do at = 1, size(invariants)
         call invariant_lines(whole%lines - 1, at, i, j)
         invariants(at) = between(kept(i), kept(j))
      end do
   end subroutine leave_out

   !> The coefficients that were found for the pinch without `line`, in the chords of the whole. Without line 0 it has
   !> an index for each of its lines.
   pure subroutine take_pinch(found, line, pinch)
      type(record_type), intent(in) :: found
      integer, intent(in) :: line
      type(pinch_type), intent(inout) :: pinch
      integer :: count

      count = found%count
      pinch%values(:, :count) = found%values(:, :count)
      ! A pentagon's ultraviolet pole is the same in all pinches of a hexagon, and cancels in four dimensions.
      if (found%lines == 5) pinch%values(1, :count) = pinch%values(1, :count) - found%uv(:count)
      call group_errors(found, pinch%errors)
      pinch%worst = max(pinch%worst, maxval(found%error(:found%rank)))
      if (line > 0) return
      associate (given => pinch%work(:, :, 1), bounds => pinch%work(:, :, 2))
         given(:, :count) = pinch%values(:, :count)
         call index_every_line(found%lines, found%rank, given, pinch%values)
         ! All terms of a shifted coefficient have one sign, so the same sums bound its error.
         given(:, :count) = 0
         given(1, :count) = pinch%errors(:count)
         call index_every_line(found%lines, found%rank, given, bounds)
         count = label_count(found%lines + 1, found%rank)
         pinch%errors(:count) = abs(bounds(1, :count)%re)
      end associate
   end subroutine take_pinch

   !> The error of a rank is relative to the largest member of each of its groups, as in docs/accuracy.md.
   pure subroutine group_errors(record, errors)
      type(record_type), intent(in) :: record
      real(dp), intent(inout) :: errors(:)
      integer :: rank, degree, first, last

      last = 0
      do rank = 0, record%rank
         do degree = mod(rank, 2), rank, 2
            first = last + 1
            last = last + of_degree(degree, record%lines - 1)
            errors(first:last) = (record%error(rank) + epsilon(1.0_dp))*largest_part(record%values(:, first:last)) &
                                 *sqrt(2.0_dp)
         end do
      end do
   end subroutine group_errors

   !> The reverse.
   pure subroutine set_rank_errors(record, errors)
      type(record_type), intent(inout) :: record
      real(dp), intent(in) :: errors(:)
      real(dp), parameter :: no_digit = 1.0e50_dp
      real(dp) :: worst
      integer :: rank, degree, first, last

      last = 0
      do rank = 0, record%rank
         record%error(rank) = 0
         do degree = mod(rank, 2), rank, 2
            first = last + 1
            last = last + of_degree(degree, record%lines - 1)
            worst = maxval(errors(first:last))
            if (worst > 0) worst = min(worst/largest_part(record%values(:, first:last)), no_digit)
            ! A sum keeps a NaN that `maxval` may drop.
            if (.not. sum(errors(first:last)) <= huge(worst)) worst = no_digit
            record%error(rank) = max(record%error(rank), worst)
         end do
      end do
   end subroutine set_rank_errors

   pure real(dp) function largest_part(values)
      complex(dp), intent(in) :: values(:, :)

      largest_part = maxval(max(abs(real(values)), abs(aimag(values))))
   end function largest_part
end module minorloop_stand_ins_collier_pinches
