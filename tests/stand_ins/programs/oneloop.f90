!> The generic names in both precisions, from threads with scales of their own. B0(-1; 0, 0) is 2 + 2 log(mu).
program client
   use avh_olo, only: olo, olo_b0, olo_dp_kind, olo_dp_scale, olo_errorcode, olo_onshell, olo_qp_kind, olo_qp_onshell, &
                      olo_qp_precision, olo_scale, olo_scale_prec, olo_status, olo_unit
   implicit none(type, external)
   integer, parameter :: dp = olo_dp_kind, qp = olo_qp_kind
   complex(dp) :: r(0:2), bn(0:2, 0:8)
   complex(qp) :: q(0:2)
   logical :: right(64)
   integer :: i

   call olo_unit(0, "error")
   call olo_onshell(0.125_dp)
   !$omp parallel do num_threads(8) private(r, q, bn)
   do i = 1, size(right)
      call olo_scale(real(i, dp))
      call olo_scale_prec(i/3.0_qp)
      call olo(r, -1.0_dp, 0.0_dp, 0.1_dp)
      call olo(bn, 1, -1.0_dp, (0.0_dp, 0.0_dp), (0.0_dp, 0.0_dp), rmu=1.0_dp)
      call olo_b0(rslt=q, pp=-1.0_qp, m1=0.0_qp, m2=0.0_qp)
      right(i) = abs(r(0) - 2 - 2*log(real(i, dp))) < 1.0e-12_dp .and. abs(bn(0, 1) + 1) < 1.0e-12_dp &
                 .and. abs(q(0) - 2 - 2*log(i/3.0_qp)) < 1.0e-30_qp
      if (olo_dp_scale() /= i .or. olo_status() /= 0) right(i) = .false.
   end do
   print *, all(right), olo_qp_onshell() == 0.125_qp, olo_qp_precision() == 33, olo_errorcode == 0
end program client
