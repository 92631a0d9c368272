!> The points that wait for an attempt: how they are admitted, and sorted so that neighbours take the same branches.
module minorloop_evaluation_queue
   use minorloop_base_kinds, only: dp, i8, not_a_number, complex_nan
   use minorloop_base_labels, only: max_part_lines
   use minorloop_base_status, only: status_ok, status_inaccurate, status_nearly_on_shell, status_not_finite
   use minorloop_base_request, only: request_type, batch_type, quantity_coefficients, quantity_minor
   use minorloop_evaluation_inspection, only: inspection_type, mass_summary, summarise, inspect, has_finite_vectors
   use minorloop_evaluation_forecast, only: bearable_growth, exceeds_growth, outgrows_doubles
   use minorloop_evaluation_ladder, only: first_rung, last_rung, first_wide_rung, first_multi_rung
   implicit none(type, external)
   private
   public :: group_of, rung_of, admit, give_up, sort_by_group

   !> A point on its way up the ladder.
   type, public :: waiting_type
      integer(i8) :: index
      integer(i8) :: group !< the next rung in the high bits, and the pattern of the inputs in the low ones
      real(dp) :: earlier_error !< squared: of the first attempt, and beyond double-double of the last
      integer :: status
      logical :: last_try
   end type waiting_type

   integer, parameter :: pattern_bits = 58

contains

   pure integer(i8) function group_of(pattern, rung) result(group)
      integer(i8), intent(in) :: pattern
      integer, intent(in) :: rung

      group = ior(shiftl(int(rung, i8), pattern_bits), ibits(pattern, 0, pattern_bits))
   end function group_of

   pure integer function rung_of(point) result(rung)
      type(waiting_type), intent(in) :: point

      rung = int(shiftr(point%group, pattern_bits))
   end function rung_of

   !> Adds the points that can be computed to waiting(:count), and settles the others.
   subroutine admit(request, batch, first, last, waiting, count)
      type(request_type), intent(in) :: request
      type(batch_type), intent(in) :: batch
      integer(i8), intent(in) :: first, last
      type(waiting_type), intent(inout), contiguous :: waiting(:)
      integer, intent(inout) :: count
      type(inspection_type) :: found
      integer(i8) :: index, at_invariants, at_masses
      type(mass_summary) :: summary
      real(dp) :: growth
      integer :: rung

      growth = bearable_growth(request)
      do index = first, last
         at_invariants = min(index, size(batch%invariants, 2, i8))
         at_masses = min(index, size(batch%masses, 2, i8))
         call summarise(request%lines, batch%masses(:, at_masses), index > first, summary)
         found = inspect(request%lines, batch%invariants(:, at_invariants), summary, &
                         batch%mu2(min(index, size(batch%mu2, kind=i8))))
         if (request%quantity /= quantity_coefficients) then
            if (.not. has_finite_vectors(batch, index)) found%status = status_not_finite
            if (request%quantity == quantity_minor .and. found%status == status_nearly_on_shell) then
               found%status = status_ok
            end if
         end if
         if (found%status /= status_ok .and. found%status /= status_nearly_on_shell) then
            call give_up(batch, index, found%status)
            cycle
         end if
         rung = first_rung(request)
         if (growth > 0) then
            if (exceeds_growth(batch%invariants(:, at_invariants), batch%masses(:, at_masses), growth)) then
               rung = first_wide_rung(request)
            end if
         else if (request%lines > max_part_lines) then
            if (outgrows_doubles(request, batch%masses(:, at_masses))) rung = first_wide_rung(request)
         end if
         if (found%extreme .and. last_rung(request) >= first_multi_rung) rung = first_multi_rung
         if (found%extreme .and. rung < first_multi_rung) found%status = status_inaccurate
         count = count + 1
         waiting(count) = waiting_type(index, group_of(found%pattern, rung), huge(1.0_dp), found%status, .false.)
      end do
   end subroutine admit

   subroutine give_up(batch, index, status)
      type(batch_type), intent(in) :: batch
      integer(i8), intent(in) :: index
      integer, intent(in) :: status

      batch%values(:, :, index) = complex_nan
      batch%status(index) = status
      if (associated(batch%uv)) batch%uv(:, index) = complex_nan
      if (associated(batch%error)) batch%error(:, index) = not_a_number
      if (associated(batch%bits)) batch%bits(index) = 0
   end subroutine give_up

   !> A merge sort, which finds an ordered run at once.
   pure recursive subroutine sort_by_group(points, spare)
      type(waiting_type), intent(inout), contiguous :: points(:), spare(:)
      integer :: half, i, j

      do i = 2, size(points)
         if (points(i)%group < points(i - 1)%group) exit
      end do
      if (i > size(points)) return
      half = size(points)/2
      call sort_by_group(points(:half), spare)
      call sort_by_group(points(half + 1:), spare)
      spare(:half) = points(:half)
      i = 1
      j = half + 1
      do while (i <= half)
         if (j <= size(points)) then
            if (points(j)%group < spare(i)%group) then
               points(i + j - half - 1) = points(j)
               j = j + 1
               cycle
            end if
         end if
         points(i + j - half - 1) = spare(i)
         i = i + 1
      end do
   end subroutine sort_by_group
end module minorloop_evaluation_queue
