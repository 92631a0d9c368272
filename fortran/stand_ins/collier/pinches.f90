!> The terms from which many_lines.f90 builds its coefficients, with an absolute error for each label.
module minorloop_stand_ins_collier_pinches
   use minorloop_base_kinds, only: dp
   use minorloop_base_labels, only: invariant_count, invariant_lines, label_count
   use minorloop_base_status, only: status_out_of_memory
   use minorloop_stand_ins_every_line, only: index_every_line
   use minorloop_stand_ins_integrals, only: integral
   use minorloop_stand_ins_record, only: has_values, of_coefficients, of_degree, record_type
   use minorloop_stand_ins_threads, only: thread_type
   implicit none(type, external)
   private
   public :: find_pinch, group_errors, set_rank_errors

   integer, parameter :: most_labels = 314 !< of five indices, up to rank 5

   type, public :: pinch_type
      complex(dp) :: values(0:2, most_labels)
      real(dp) :: errors(most_labels)
   end type pinch_type

contains

   !> The coefficients of the whole integral's pinch that lacks `line`, in the chords of the whole. Without line 0 it
   !> has an index for each of its lines. If there are no values, the whole gets the status.
   subroutine find_pinch(thread, whole, line, rank, tolerance, pinch)
      type(thread_type), intent(inout) :: thread
      type(record_type), intent(inout) :: whole
      integer, intent(in) :: line, rank
      real(dp), intent(in) :: tolerance
      type(pinch_type), intent(out) :: pinch
      type(record_type), pointer :: found
      real(dp) :: between(0:5, 0:5), invariants(10)
      complex(dp) :: masses(5), bounds(0:2, most_labels)
      integer :: kept(0:4), lines, at, i, j

      lines = whole%lines - 1
      do at = 1, invariant_count(whole%lines)
         call invariant_lines(whole%lines, at, i, j)
         between(i, j) = whole%invariants(at)
         between(j, i) = whole%invariants(at)
      end do
      do at = 0, lines - 1
         kept(at) = merge(at, at + 1, at < line)
         masses(at + 1) = whole%masses(kept(at) + 1)
      end do
      do at = 1, invariant_count(lines)
         call invariant_lines(lines, at, i, j)
         invariants(at) = between(kept(i), kept(j))
      end do
      found => integral(thread, of_coefficients, lines, rank, invariants, invariants, masses, whole%mu2, tolerance)
      whole%status = status_out_of_memory
      if (associated(found)) whole%status = found%status
      if (.not. has_values(whole)) return
      pinch%values(:, :found%count) = found%values(:, :found%count)
      call group_errors(found, pinch%errors)
      if (line > 0) return
      ! All terms of a shifted coefficient have one sign, so the same sums bound its error.
      bounds(:, :found%count) = 0
      bounds(0, :found%count) = pinch%errors(:found%count)
      call index_every_line(lines, rank, pinch%values)
      call index_every_line(lines, rank, bounds)
      at = label_count(lines + 1, rank)
      pinch%errors(:at) = abs(bounds(0, :at)%re)
   end subroutine find_pinch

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
